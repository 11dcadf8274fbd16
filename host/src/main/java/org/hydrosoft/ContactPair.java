package org.hydrosoft;

/**
 * The points of one object or body against the solid of another. Immutable.
 *
 * @param carrier the name of the one that has the points
 * @param solid the name of the other
 * @param points the points. In the carrier's own frame, each is at its position plus their centre of mass.
 */
public record ContactPair(String carrier, String solid, Surface points) {}
