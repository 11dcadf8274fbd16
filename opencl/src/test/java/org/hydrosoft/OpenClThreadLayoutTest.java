package org.hydrosoft;

import org.junit.jupiter.api.Tag;

@Tag("slow")
class OpenClThreadLayoutTest extends OpenClSuite {
    OpenClThreadLayoutTest() {
        super(Compute.Layout.THREAD);
    }
}
