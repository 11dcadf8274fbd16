package org.hydrosoft;

class OpenClWideLayoutTest extends OpenClSuite {
    OpenClWideLayoutTest() {
        super(Compute.Layout.WIDE);
    }
}
