/** The binding to TornadoVM: all that needs its classes. It is found as a service, and has no API. */
@NullMarked
package org.hydrosoft.tornado;

import org.jspecify.annotations.NullMarked;
