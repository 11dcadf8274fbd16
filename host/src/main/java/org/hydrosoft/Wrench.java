package org.hydrosoft;

/**
 * A force and a torque.
 *
 * @param force in newtons
 * @param torque in N m
 */
public record Wrench(Vector3 force, Vector3 torque) {}
