package org.hydrosoft;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeAll;

abstract class OpenClSuite extends DeviceSuite {
    OpenClSuite(Compute.Layout layout) {
        super(Backend.OPENCL, layout);
    }

    @BeforeAll
    static void needsADriver() {
        assumeTrue(
                Device.all().stream().noneMatch(device -> device.detail().startsWith("no OpenCL driver")),
                "SKIPPED: there is no OpenCL driver");
    }
}
