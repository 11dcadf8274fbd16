package org.hydrosoft.host.contact;

import org.hydrosoft.host.geometry.Grading;

/** How finely a contact is sampled. It does not depend on any material, so that a state fits any stiffness and mass. */
enum Detail {
    /** For what presses: force follows depth within about 2%, from a third of a millimetre. */
    FINE(200, 1e-4, 0.35, 12, 28, 16, 16_000, 8),
    /** For what only bears a load, with every point of a face in contact: levers are right, and depths roughly. */
    COARSE(70, Double.POSITIVE_INFINITY, 2, 5, 12, 6, 3000, 4);

    /** Steep, so that few more rows reach that far in. */
    private static final double RIM_GROWTH = 4;

    private final int widthsInFinest;
    private final double widestRow;
    private final double growth;

    /** Points across a shape against a flat one, across a curved shape that they press into, and along an edge in it. */
    final int acrossOwn;

    final int acrossCurved;
    final int alongEdge;

    /** The same for the cells of a box, which need resolve only the shear. */
    final int cellsAcross;

    private final int budget;

    Detail(
            int widthsInFinest,
            double widestRow,
            double growth,
            int acrossOwn,
            int acrossCurved,
            int alongEdge,
            int budget,
            int cellsAcross) {
        this.widthsInFinest = widthsInFinest;
        this.widestRow = widestRow;
        this.growth = growth;
        this.acrossOwn = acrossOwn;
        this.acrossCurved = acrossCurved;
        this.alongEdge = alongEdge;
        this.budget = budget;
        this.cellsAcross = cellsAcross;
    }

    /** For a patch of up to this width. */
    Grading grading(double width, double spacing) {
        return new Grading(Math.min(width / widthsInFinest, widestRow), growth, spacing, budget);
    }

    /** The same, for a rigid contact whose other side has edges too, which must not slip past the outermost row. */
    Grading againstEdges(double width, double spacing) {
        Grading plain = grading(width, spacing);
        return plain.finest() <= FINE.widestRow ? plain : new Grading(FINE.widestRow, RIM_GROWTH, spacing, budget);
    }
}
