package org.hydrosoft.host.contact;

/** The rules by which automatic contact gets its points. */
public enum Sampling {
    CURRENT(MeshDistance.TRUE),
    /** Those of release 0.2.0. Its saved states hold forces without their points, so the points are made again to open one. */
    RELEASED(MeshDistance.GRID);

    final MeshDistance meshes;

    Sampling(MeshDistance meshes) {
        this.meshes = meshes;
    }
}
