package org.hydrosoft.cli.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Optional;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.cli.Arguments;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for where the server listens and who may call it. */
final class AccessOptions {
    static final String TOKEN_VARIABLE = "HYDROSOFT_TOKEN";

    private static final int LARGEST_TOKEN_FILE = 1 << 20;

    @Option(
            names = "--host",
            order = 1,
            paramLabel = "ADDRESS",
            description = "Where to listen. Default: 127.0.0.1. Any address but loopback needs a token and TLS.")
    private String host = "127.0.0.1";

    @Option(names = "--port", order = 2, paramLabel = "N", description = "Default: 50051. 0 takes a free port.")
    private int port = 50051;

    @Option(
            names = "--token-file",
            order = 3,
            paramLabel = "FILE",
            description = "A file that holds the secret that clients must send. Default: $$" + TOKEN_VARIABLE + ".")
    private @Nullable Path tokenFile;

    @Option(names = "--tls-cert", order = 4, paramLabel = "FILE", description = "The certificate chain, as PEM.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", order = 5, paramLabel = "FILE", description = "Its private key, as PKCS #8 PEM.")
    private @Nullable Path key;

    Access checked(@Nullable String tokenFromEnvironment) {
        Optional<String> token = tokenFile == null
                ? Optional.ofNullable(tokenFromEnvironment).filter(text -> !text.isEmpty())
                : Optional.of(tokenIn(tokenFile));
        return new Access(address(), token.map(String::strip), tls());
    }

    private static String tokenIn(Path file) {
        try {
            return Text.decode(InputFiles.read(file, LARGEST_TOKEN_FILE));
        } catch (InvalidInputException unreadable) {
            // What was given may be the token itself, so neither this message nor a cause repeats it.
            String message = String.valueOf(unreadable.getMessage());
            String reason = message.startsWith(file.toString())
                    ? message.substring(file.toString().length())
                    : "";
            throw new InvalidInputException(
                    "--token-file" + reason + ". It takes the name of a file that holds the token");
        }
    }

    private InetSocketAddress address() {
        try {
            return new InetSocketAddress(InetAddress.getByName(host), Arguments.inRange("--port", port, 0, 65535));
        } catch (UnknownHostException unknown) {
            throw new InvalidInputException("--host " + Names.quote(host) + " is not an address or a known name");
        }
    }

    private Optional<Access.Tls> tls() {
        if (certificate == null && key == null) {
            return Optional.empty();
        }
        if (certificate == null || key == null) {
            throw new InvalidInputException("TLS needs both --tls-cert and --tls-key");
        }
        InputFiles.requireFile(certificate);
        InputFiles.requireFile(key);
        return Optional.of(new Access.Tls(certificate, key));
    }
}
