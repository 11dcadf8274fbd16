package org.hydrosoft.host.contact;

import org.hydrosoft.Vector3;

/**
 * How a point or a cell meets a solid, in the solid's frame.
 *
 * @param place where its force acts
 * @param depth negative out of contact
 * @param normal the direction of its normal force
 * @param share of its area that bears that force
 */
record Meeting(Vector3 place, double depth, Vector3 normal, double share) {}
