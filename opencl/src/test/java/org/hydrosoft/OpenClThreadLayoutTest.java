package org.hydrosoft;

class OpenClThreadLayoutTest extends OpenClSuite {
    OpenClThreadLayoutTest() {
        super(Compute.Layout.THREAD);
    }
}
