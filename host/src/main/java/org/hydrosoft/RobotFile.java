package org.hydrosoft;

import java.util.List;

/** What a URDF or MJCF file says of a robot. Immutable and thread-safe. Only Hydrosoft implements this. */
public interface RobotFile {
    /** {@return the name that the file gives the robot} */
    String name();

    /** {@return the links' names, parents before their children} */
    List<String> linkNames();

    /** {@return what was left out of it, and which of its meshes are missing} */
    List<String> warnings();
}
