package org.hydrosoft;

@Tag("slow")
class OpenClThreadLayoutTest extends OpenClSuite {
    OpenClThreadLayoutTest() {
        super(Compute.Layout.THREAD);
    }
}
