package org.hydrosoft;

@Tag("slow")
class OpenClWideLayoutTest extends OpenClSuite {
    OpenClWideLayoutTest() {
        super(Compute.Layout.WIDE);
    }
}
