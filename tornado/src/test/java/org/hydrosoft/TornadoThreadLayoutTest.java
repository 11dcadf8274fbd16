package org.hydrosoft;

class TornadoThreadLayoutTest extends DeviceSuite {
    TornadoThreadLayoutTest() {
        super(Backend.TORNADO, Compute.Layout.THREAD);
    }
}
