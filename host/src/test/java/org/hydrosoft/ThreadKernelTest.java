package org.hydrosoft;

import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;

/** The device kernels with a thread for each trajectory, run on the plain JVM. */
class ThreadKernelTest extends PlainDeviceSuite {
    private static final DeviceEngine ENGINE = new PlainAccelerator().engine(Layout.THREAD);

    ThreadKernelTest() {
        super(Compute.Layout.THREAD, ENGINE);
    }
}
