/**
 * Tactile sensing in both directions: {@link org.hydrosoft.tactile.StateEstimator} recovers the forces from what a
 * robot observes, and {@link org.hydrosoft.tactile.TactileSensor} simulates those observations.
 *
 * <p>A deformation is the displacement of the membrane, in metres, in the body's own frame. Pressing moves the membrane
 * into the body, and shear moves it the way the object drags it.
 */
package org.hydrosoft.tactile;
