import org.jspecify.annotations.NullMarked;

/** Scenes, geometry and the batched simulator. */
@NullMarked
module org.hydrosoft.host {
    requires transitive org.hydrosoft.kernels;
    requires hipparchus.core;
    requires java.xml;
    requires jgltf.model;
    requires jgltf.impl.v2;
    requires org.lwjgl.assimp;
    requires hipparchus.optim;
    requires org.snakeyaml.engine;

    uses org.hydrosoft.kernels.device.Accelerator.Finder;

    exports org.hydrosoft;
    exports org.hydrosoft.identify;
    exports org.hydrosoft.tactile;
    exports org.hydrosoft.host.contact to
            org.hydrosoft.mpc;
    exports org.hydrosoft.host.io to
            org.hydrosoft.mpc,
            org.hydrosoft.opencl;
    exports org.hydrosoft.host.kinematics to
            org.hydrosoft.mpc;
    exports org.hydrosoft.host.model to
            org.hydrosoft.mpc;
    exports org.hydrosoft.host.robot to
            org.hydrosoft.mpc;
    exports org.hydrosoft.host.scene to
            org.hydrosoft.mpc;
}
