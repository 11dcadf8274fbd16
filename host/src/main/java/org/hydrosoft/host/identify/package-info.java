/** Fits a sensor's stiffnesses and friction to logs of its poses and wrenches against a fixed object. */
package org.hydrosoft.host.identify;
