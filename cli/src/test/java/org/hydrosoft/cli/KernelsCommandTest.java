package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;

class KernelsCommandTest {
    @Test
    void listsTheScheduleAndItsStages() {
        assertThat(Cli.run("kernels", "planar-push").assertSucceeded().out())
                .contains("of tick from 0:", "sweep 'probe stiffness, kind 1'", "stage 'solve diagonal':", "= sqrt(v")
                .doesNotContain("adjoint");
    }

    @Test
    void listsADerivative() {
        JsonObject result =
                Cli.run("kernels", "rolling", "--gradient", "reverse", "--json").json();

        assertThat(result.get("listing").getAsString())
                .contains("stage 'solve diagonal adjoint':", "pop ", "d_actions[");
        assertThat(result.get("device_source").isJsonNull()).isTrue();
    }

    @Test
    void checkDeviceSaysWhyThereIsNothingToCheck() {
        Cli.run("check-device", "--backend", "tornado").assertRefused("no such device", "TORNADOVM_HOME");
    }

    /** This JVM has no TornadoVM flags, whether or not there is an SDK. */
    @Test
    void saysWhyTheTornadoBackendIsMissing() {
        Cli.run("kernels", "rolling", "--backend", "tornado").assertRefused("cannot be used", "TORNADOVM_HOME");
        assertThat(Cli.run("devices").assertSucceeded().out()).containsPattern("tornado +not usable .*TORNADOVM_HOME");
    }
}
