package org.hydrosoft.host.contact;

/** How the distance to a mesh is had. */
public enum MeshDistance {
    /** From its triangles and round parts. */
    TRUE,
    /** From an even grid, with which the results of version 1 were stored. */
    GRID
}
