package org.hydrosoft.host.contact;

import org.hydrosoft.Mesh;
import org.hydrosoft.host.geometry.TrueDistance;

/** How the distance to a mesh is had. */
public enum MeshDistance {
    /** From its triangles and round parts. */
    TRUE,
    /** From an even grid, with which the results of version 1 were stored. */
    GRID;

    /** A mesh that is too large for a table keeps its grid, and is warned of. */
    public boolean isTrueFor(Mesh mesh) {
        return this == TRUE && mesh.triangleCount() <= TrueDistance.MOST_TRIANGLES;
    }
}
