package org.hydrosoft.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Text on the class path: this package's own files, and those of the libraries' webjars. */
final class Resources {
    private Resources() {}

    /** The text at an absolute path, or at one relative to this package. */
    static String text(String path) {
        try (InputStream in = Resources.class.getResourceAsStream(path)) {
            if (in == null) {
                throw new IOException("the installation is incomplete: " + path + " is not on the class path");
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    /** The path of a file in a webjar, at whichever version the build chose. */
    static String inWebjar(String artifact, String file) {
        Properties build = new Properties();
        try {
            build.load(new StringReader(text("/META-INF/maven/org.webjars.npm/" + artifact + "/pom.properties")));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return "/META-INF/resources/webjars/" + artifact + "/" + build.getProperty("version") + "/" + file;
    }
}
