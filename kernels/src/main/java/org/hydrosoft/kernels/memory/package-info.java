/** What keeps a long-lived process within its heap: caches that let go, and the counting of large allocations. */
package org.hydrosoft.kernels.memory;
