package org.hydrosoft;

class TornadoWideLayoutTest extends DeviceSuite {
    TornadoWideLayoutTest() {
        super(Backend.TORNADO, Compute.Layout.WIDE);
    }
}
