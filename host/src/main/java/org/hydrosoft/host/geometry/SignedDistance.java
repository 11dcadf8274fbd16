package org.hydrosoft.host.geometry;

import org.hydrosoft.Vector3;

/**
 * The signed distance to a repaired mesh. Holes are capped, winding numbers give the sign, and triangles buried in the
 * material, as where two solids overlap, do not count as surface.
 */
final class SignedDistance {
    /** Of the step: how far in front of a triangle to look for material. */
    private static final double PROBE = 0.05;

    private final TriangleTree whole;
    private final Triangles skin;
    private final TriangleTree skinTree;
    private final double step;
    private final boolean watertight;

    /** Prepares for rows of points that lie {@code step} apart. */
    SignedDistance(Triangles mesh, boolean isClosed, double step) {
        this.step = step;
        Edges edges = new Edges(mesh);
        Rims rims = isClosed ? null : new Rims(mesh, edges);
        Triangles caps = rims == null ? new TriangleBuffer().build() : rims.caps();
        Triangles capped = mesh.plus(caps);
        watertight = rims == null || caps.count() == rims.fans().count();
        whole = new TriangleTree(capped);
        boolean isOnePiece = edges.sheets().groups().count() == 1;
        Triangles exposed = isOnePiece ? capped : capped.filter(face -> !isBuried(capped.get(face)));
        skin = exposed.count() > 0 ? exposed : capped;
        skinTree = skin.count() == capped.count() ? whole : new TriangleTree(skin);
    }

    /** Writes the distances of a row of points along x, whose first lies outside. */
    void fillRow(Vector3 first, float[] values, int offset, int count) {
        int nearest = 0;
        double previous = 0;
        boolean inside = false;
        for (int index = 0; index < count; index++) {
            Vector3 point = first.plus(new Vector3(index * step, 0, 0));
            nearest = skinTree.nearest(point, nearest);
            double distance = Math.sqrt(skin.get(nearest).squaredDistanceTo(point));
            // Two points whose clearances overlap have no surface between them, and so share their sign.
            if (!watertight || distance + previous < 1.001 * step) {
                inside = isInside(point);
            }
            values[offset + index] = (float) (inside ? -distance : distance);
            previous = distance;
        }
    }

    private boolean isInside(Vector3 point) {
        return whole.holds(point);
    }

    private boolean isBuried(Triangle triangle) {
        Vector3 centroid = triangle.centroid();
        Vector3 front = triangle.normal().times(PROBE * step);
        for (Vector3 corner : new Vector3[] {centroid, triangle.a(), triangle.b(), triangle.c()}) {
            Vector3 nearCorner = corner.plus(centroid.minus(corner).times(0.01));
            if (!isInside(nearCorner.plus(front))) {
                return false;
            }
        }
        return true;
    }
}
