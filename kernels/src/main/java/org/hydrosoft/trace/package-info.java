/**
 * The traced scalar, over which the physics and a user's own costs and shapes are written. Code here runs once, to
 * record an expression; the record is then compiled, with its derivatives, for every backend. Traced values belong to
 * the call that received them: do not keep them or share them between threads.
 */
package org.hydrosoft.trace;
