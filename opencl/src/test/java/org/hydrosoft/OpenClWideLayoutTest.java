package org.hydrosoft;

import org.junit.jupiter.api.Tag;

@Tag("slow")
class OpenClWideLayoutTest extends OpenClSuite {
    OpenClWideLayoutTest() {
        super(Compute.Layout.WIDE);
    }
}
