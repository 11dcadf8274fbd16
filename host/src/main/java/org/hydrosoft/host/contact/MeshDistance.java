package org.hydrosoft.host.contact;

import org.hydrosoft.Scene;

/** How the distance to a mesh is had. */
public enum MeshDistance {
    /** From its triangles and round parts. */
    TRUE,
    /** From an even grid, with which the results of version 1 were stored. */
    GRID;

    public static MeshDistance in(Scene scene) {
        return scene.automaticContact() ? TRUE : GRID;
    }
}
