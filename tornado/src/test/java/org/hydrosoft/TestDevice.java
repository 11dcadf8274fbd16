package org.hydrosoft;

import java.util.List;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;
import org.hydrosoft.tornado.TornadoFinder;

/** The device under test: number 0, or the one that {@code -Ddevice=N} names. Without one, the tests fail. */
final class TestDevice {
    static final Accelerator DEVICE = new TornadoFinder().find().get(Integer.getInteger("device", 0));

    private TestDevice() {}

    static DeviceEngine engine(Layout layout) {
        return new DeviceEngine(DEVICE, List.of(layout), System::nanoTime);
    }
}
