import org.jspecify.annotations.NullMarked;

/** Runs the kernels through an OpenCL driver. It is found as a service, and has no API. */
@NullMarked
module org.hydrosoft.opencl {
    requires org.hydrosoft.host;
    requires org.lwjgl.opencl;

    provides org.hydrosoft.kernels.device.Accelerator.Finder with
            org.hydrosoft.opencl.OpenClFinder;
}
