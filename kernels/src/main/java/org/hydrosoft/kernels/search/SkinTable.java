package org.hydrosoft.kernels.search;

/**
 * The layout of the table in which a {@link org.hydrosoft.kernels.physics.shape.Skin} is searched. Every entry is a float. The
 * table begins with the features' records, of which the first few hold the header instead.
 *
 * <p>The triangles are the leaves of a tree of boxes. A grid of cells saves most of the walk through it: each cell lists
 * the few subtrees that can hold the triangle nearest any point in it.
 */
public final class SkinTable {
    // The header. A part's start is counted in records, which a float holds exactly however long the table is.
    public static final int GRID_ORIGIN = 0;
    public static final int CELLS_PER_METRE = 3;
    public static final int CELL_COUNTS = 4;
    /** The round parts follow the deep plane, and this is the number of the record after them. */
    public static final int ROUNDS_END = 7;
    /** Three numbers for each feature: a pseudonormal, which tells the outside from the inside all round it. */
    public static final int NORMALS = 8;

    public static final int CELLS = 9;
    /** The cells' lists of nodes. Each begins with a near triangle, and is followed by the root. */
    public static final int LISTS = 10;

    public static final int NODES = 11;
    public static final int TRIANGLES = 12;

    /** The feature that stands for all that is past the limit: a plane a kilometre below. */
    public static final int FAR_PLANE = 2;

    /** A plane a kilometre above, which stands for a point that is or may be inside. */
    public static final int DEEP_PLANE = 3;

    /** In a round part's first record: the radius of a ball that holds it. */
    public static final int ROUND_RADIUS = 7;

    // A cell.
    /** No point in it is nearer the triangles than this. It is far below zero if some may be inside. */
    public static final int CLEARANCE = 0;

    public static final int LIST_START = 1;
    public static final int LIST_END = 2;
    /** The face that is nearest all over it, or 0. */
    public static final int ONLY_FACE = 3;

    /** A slab that holds the triangles in its list: the normal, the top's offset along it, and the thickness. */
    public static final int SLAB_NORMAL = 4;

    public static final int SLAB_TOP = 7;
    public static final int SLAB_THICKNESS = 8;
    /** 1 if all of the cell that is above that slab is outside the solid, and else 0. */
    public static final int IS_CLEAR_ABOVE = 9;

    public static final int CELL = 10;

    // A node. They are in depth-first order, so a walk needs no stack.
    public static final int BOX_MIDDLE = 0;
    public static final int BOX_HALF = 3;
    /** The first node past its subtree. */
    public static final int NEXT = 6;
    /** A leaf's triangle, or −1. */
    public static final int LEAF = 7;

    public static final int BOX_AXES = 8;
    public static final int NODE = 17;

    // A triangle abc, in axes of its own: from a, with x along ab, which is its longest side.
    public static final int CORNER = 0;
    public static final int AXES = 3;
    public static final int AB_LENGTH = 12;
    /** The direction of that side, as x and y, and its length. */
    public static final int BC = 13;

    public static final int AC = 16;
    /** The numbers of its features: the face, a, ab, b, bc, c, ac and a again. */
    public static final int FEATURES = 19;

    public static final int TRIANGLE = 27;

    private SkinTable() {}
}
