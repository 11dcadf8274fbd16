package org.hydrosoft;

/** Whose surface gives the direction of the normal force. */
public enum NormalSource {
    /** The object's. Long sliding erases the normal force, so it does not suit a table. */
    OBJECT,
    /** The body's: the gradient of its signed distance. */
    BODY
}
