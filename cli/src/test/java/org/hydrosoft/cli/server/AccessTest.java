package org.hydrosoft.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.cli.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Addresses other than loopback are only parsed and checked here, never bound. */
class AccessTest {
    private static final String TOKEN = "0123456789abcdef";

    private String pem;

    @BeforeEach
    void writeAFileThatIsNoCertificate(@TempDir Path folder) throws IOException {
        pem = Files.writeString(folder.resolve("a.pem"), "\uFEFF" + TOKEN + "\r\n")
                .toString();
    }

    @Test
    void theDefaultIsLoopback() {
        assertThat(access(null).address().getAddress().isLoopbackAddress()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
    void anyOtherAddressNeedsATokenAndTls(String host) {
        String[] plain = {"--host", host};
        String[] secure = {"--host", host, "--tls-cert", pem, "--tls-key", pem};
        assertThatThrownBy(() -> access(null, plain)).hasMessageContaining("needs both a token");
        assertThatThrownBy(() -> access(TOKEN, plain)).hasMessageContaining("needs both a token");
        assertThatThrownBy(() -> access("", secure)).hasMessageContaining("needs both a token");
        assertThat(access(TOKEN, secure).token()).contains(TOKEN);
    }

    @Test
    void aTokenFileMayComeFromWindows() {
        assertThat(access("the-variable-comes-second", "--token-file", pem).token())
                .contains(TOKEN);
    }

    @Test
    void weakOrPartialCredentialsAreRefused() {
        assertThatThrownBy(() -> access("short"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("16 to 1,024");
        assertThatThrownBy(() -> access(TOKEN, "--tls-cert", pem)).hasMessageContaining("both --tls-cert and");
        Cli.run("serve", "--port", 0, "--tls-cert", pem, "--tls-key", pem).assertRefused("must be a PEM certificate");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "serve --token $",
                "serve --token=$",
                "serve --auth=$",
                "serve -t $",
                "serve $",
                "serve --token -$",
                "serve --port --token=$",
                "--token $ serve",
                "serve --token-file $",
                "serve --token-file=$"
            })
    void aTokenOnTheCommandLineIsNotRepeated(String line) {
        Cli refused = Cli.run((Object[]) line.replace("$", TOKEN).split(" ", -1));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out() + refused.err()).contains("error: ").doesNotContain(TOKEN);
    }

    @Test
    void aTokenIsInNoText() {
        assertThat(access(TOKEN).toString()).doesNotContain(TOKEN);
        assertThatThrownBy(() -> access(TOKEN + "\n" + TOKEN)).hasMessageNotContaining(TOKEN);
    }

    private static Access access(String token, String... options) {
        return CommandLine.populateCommand(new AccessOptions(), options).checked(token);
    }
}
