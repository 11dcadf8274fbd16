/** Which points touch which solids, and how a point meets a solid outside the kernels. */
package org.hydrosoft.host.contact;
