/** Tries this machine's devices with simulators of its own, so that the automatic backend can choose among them. */
package org.hydrosoft.host.audition;
