package org.hydrosoft.host.contact;

import org.hydrosoft.Quaternion;
import org.hydrosoft.Vector3;

/**
 * One point of a row, as the object that it acts on feels it. Vectors are in the world.
 *
 * @param point its place in the row
 * @param inPair its place among its pair's points
 * @param object the frame of that object
 * @param cell the area that the point stands for
 * @param area how much of that bears a force
 * @param position on the object's surface
 * @param depth negative out of contact
 * @param normal the direction of the normal force on the object
 * @param lift the direction in which the object leaves the contact fastest
 * @param axes those of the point's stored shear
 */
public record PointTouch(
        Pair pair,
        int point,
        int inPair,
        int object,
        double cell,
        double area,
        Vector3 position,
        double depth,
        Vector3 normal,
        Vector3 lift,
        Quaternion axes) {
    /** The shear force on the object, from what a state holds. */
    public Vector3 onObject(Vector3 stored) {
        return axes.rotate(stored).times(sign());
    }

    /** The other way round. */
    public Vector3 stored(Vector3 onObject) {
        return axes.inverse().rotate(onObject).times(sign());
    }

    /**
     * The area to divide the point's forces by. On an edge, rounding or a sensed pose may leave a projected {@link #area()}
     * near zero where the simulator had all of the cell, and then the normal force tells the area that it had.
     *
     * @param volume the normal force over E, which is that area times the depth
     */
    public double bearingArea(double volume) {
        return pair.facing().isProjected() && depth > 0 ? Math.max(area, Math.min(cell, volume / depth)) : area;
    }

    /** The frame on the other side. */
    public int partner() {
        return pair.carrier() == object ? pair.solid() : pair.carrier();
    }

    private int sign() {
        return pair.carrier() == object ? 1 : -1;
    }
}
