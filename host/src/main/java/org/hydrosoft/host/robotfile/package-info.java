/** Reads URDF and MJCF. */
package org.hydrosoft.host.robotfile;
