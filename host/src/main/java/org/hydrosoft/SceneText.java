package org.hydrosoft;

import java.util.Map;

/** The text that a scene was read from, with the files that it names: all that {@link Scene#parse} needs to read it again. */
public interface SceneText {
    /** {@return the YAML or JSON} */
    String text();

    /** {@return what messages call it} */
    String name();

    /** {@return the content of each file, under the name that the text gives it} Files on disk are read again by each call. */
    Map<String, byte[]> files();
}
