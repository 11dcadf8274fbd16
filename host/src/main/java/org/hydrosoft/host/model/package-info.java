/** A scene compiled: what follows from its description, worked out once. */
package org.hydrosoft.host.model;
