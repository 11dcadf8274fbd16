package org.hydrosoft.cli.server;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.hydrosoft.InvalidInputException;

/** Where a server listens and who may call it. One that would be open to the network cannot be made. */
record Access(InetSocketAddress address, Optional<String> token, Optional<Tls> tls) {
    record Tls(Path certificate, Path key) {}

    Access {
        if (token.isPresent() && !token.get().matches("[!-~]{16,1024}")) {
            throw new InvalidInputException("the token must be 16 to 1,024 ASCII characters with no spaces;"
                    + " 'openssl rand -hex 32' makes one");
        }
        if (!address.getAddress().isLoopbackAddress() && (token.isEmpty() || tls.isEmpty())) {
            throw new InvalidInputException(address.getHostString() + " is not a loopback address, so it needs both a"
                    + " token (--token-file or " + AccessOptions.TOKEN_VARIABLE + ") and TLS (--tls-cert, --tls-key)");
        }
    }

    /** Without the token. */
    @Override
    public String toString() {
        return "access at " + address;
    }
}
