import org.jspecify.annotations.NullMarked;

/** The physics, written once over a traced scalar, and the compiler that turns it into kernels. */
@NullMarked
module org.hydrosoft.kernels {
    requires static transitive org.jspecify;
    requires jdk.management;

    exports org.hydrosoft.trace;
    exports org.hydrosoft.kernels.activity to
            org.hydrosoft.host,
            org.hydrosoft.mpc;
    exports org.hydrosoft.kernels.code to
            org.hydrosoft.host,
            org.hydrosoft.opencl;
    exports org.hydrosoft.kernels.cpu to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.device to
            org.hydrosoft.host,
            org.hydrosoft.opencl;
    exports org.hydrosoft.kernels.graph to
            org.hydrosoft.host,
            org.hydrosoft.mpc;
    exports org.hydrosoft.kernels.lowered to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.memory to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.physics to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.physics.cell to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.physics.law to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.physics.shape to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.plan to
            org.hydrosoft.host,
            org.hydrosoft.mpc;
    exports org.hydrosoft.kernels.rollout to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.rollout.contact to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.rollout.layout to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.search to
            org.hydrosoft.host;
    exports org.hydrosoft.kernels.schedule to
            org.hydrosoft.host,
            org.hydrosoft.mpc,
            org.hydrosoft.opencl;
}
