package org.hydrosoft;

import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;

/** The backend suite under TornadoVM, with a thread for each trajectory. */
class TornadoThreadLayoutTest extends BackendSuite {
    private static final DeviceEngine ENGINE = TestDevice.engine(Layout.THREAD);

    @Override
    Simulator simulator(Scene scene, DerivativeMode mode) {
        return PlainAccelerator.simulator(scene, ENGINE);
    }
}
