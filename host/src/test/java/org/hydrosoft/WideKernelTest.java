package org.hydrosoft;

import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;
import org.junit.jupiter.api.Tag;

/** The device kernels with a team of threads for each trajectory, run on the plain JVM. */
@Tag("slow")
class WideKernelTest extends PlainDeviceSuite {
    private static final DeviceEngine ENGINE = new PlainAccelerator().engine(Layout.WIDE);

    WideKernelTest() {
        super(Compute.Layout.WIDE, ENGINE);
    }
}
