/**
 * Fits a sensor's stiffnesses and friction to logs of its poses and wrenches. Start at
 * {@link org.hydrosoft.identify.Identifier}.
 */
package org.hydrosoft.identify;
