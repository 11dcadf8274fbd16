package org.hydrosoft.host.geometry;

import org.hydrosoft.Vector3;

/** Volume, centre of mass and inertia at uniform density. */
public final class MassProperties {
    /** Of the longest side's cube: less than this is rounding, not material. */
    private static final double LEAST_VOLUME = 1e-7;

    private final Vector3 reference;
    private final boolean solid;
    private final double[] secondMoment = new double[9];
    private Vector3 firstMoment = Vector3.ZERO;
    private double measure;

    /** Sums tetrahedra to the reference point if solid, and else the triangles themselves. */
    private MassProperties(Triangles mesh, Vector3 reference, boolean solid) {
        this.reference = reference;
        this.solid = solid;
        for (int face = 0; face < mesh.count(); face++) {
            add(mesh.get(face));
        }
    }

    /** Of what a surface and the fans that close it hold; of the bare surface, if they hold nothing. */
    static MassProperties of(Triangles surface, Triangles fans) {
        Bounds bounds = surface.bounds();
        MassProperties filled = new MassProperties(surface.plus(fans), bounds.centre(), true);
        return isSolid(filled.measure, bounds) && filled.isPhysical()
                ? filled
                : new MassProperties(surface, bounds.centre(), false);
    }

    /** {@return those of a bare surface} */
    public static MassProperties ofSheet(Triangles surface) {
        return new MassProperties(surface, surface.bounds().centre(), false);
    }

    /** {@return those of the tetrahedra between an apex and each triangle} Unless signed, each counts as solid, whichever way it faces. */
    public static MassProperties ofCones(Triangles surface, Vector3 apex, boolean signed) {
        return new MassProperties(
                signed ? surface : surface.flip(face -> surface.get(face).volumeFrom(apex) < 0), apex, true);
    }

    static boolean isSolid(double volume, Bounds bounds) {
        return volume > LEAST_VOLUME * Math.pow(bounds.longestSide(), 3);
    }

    /** {@return the volume; zero for a sheet} */
    public double volume() {
        return solid ? measure : 0;
    }

    /** {@return the centre of mass} */
    public Vector3 centre() {
        return reference.plus(firstMoment.times(1 / measure));
    }

    /** {@return the inertia of one kilogram about the centre of mass, 3 by 3} */
    public double[] inertiaPerMass() {
        double[] inertia = covariance();
        double trace = inertia[0] + inertia[4] + inertia[8];
        for (int entry = 0; entry < 9; entry++) {
            inertia[entry] = (entry % 4 == 0 ? trace : 0) - inertia[entry];
        }
        return inertia;
    }

    private double[] covariance() {
        double[] mean = firstMoment.times(1 / measure).toArray();
        double[] covariance = new double[9];
        for (int entry = 0; entry < 9; entry++) {
            covariance[entry] = secondMoment[entry] / measure - mean[entry / 3] * mean[entry % 3];
        }
        return covariance;
    }

    /** A surface that passes through itself can count some space negatively, and so give a negative spread. */
    private boolean isPhysical() {
        double[] spread = covariance();
        double determinant = Vector3.of(spread, 0).dot(Vector3.of(spread, 3).cross(Vector3.of(spread, 6)));
        return spread[0] > 0 && spread[0] * spread[4] > spread[1] * spread[3] && determinant > 0;
    }

    private void add(Triangle triangle) {
        double weight = solid ? triangle.volumeFrom(reference) : triangle.area();
        int corners = solid ? 4 : 3;
        Vector3 a = triangle.a().minus(reference);
        Vector3 b = triangle.b().minus(reference);
        Vector3 c = triangle.c().minus(reference);
        Vector3 sum = a.plus(b).plus(c);
        measure += weight;
        firstMoment = firstMoment.plus(sum.times(weight / corners));
        double share = weight / (corners * (corners + 1));
        addOuter(a, share);
        addOuter(b, share);
        addOuter(c, share);
        addOuter(sum, share);
    }

    private void addOuter(Vector3 vector, double weight) {
        double[] values = vector.toArray();
        for (int entry = 0; entry < 9; entry++) {
            secondMoment[entry] += weight * (values[entry / 3] * values[entry % 3]);
        }
    }
}
