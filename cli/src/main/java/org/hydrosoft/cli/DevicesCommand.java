package org.hydrosoft.cli;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.Device;
import org.hydrosoft.host.io.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists what the kernels can run on. */
@Command(name = "devices", description = "List the backends and devices here, and say why any cannot be used.")
final class DevicesCommand implements Runnable {
    @Mixin
    private Console console;

    @Override
    public void run() {
        List<Report> reports = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (Device device : Device.all()) {
            Integer number = device.number().isPresent() ? device.number().getAsInt() : null;
            reports.add(new Report()
                    .put("backend", device.backend())
                    .put("device", number)
                    .put("name", device.name())
                    .put("usable", device.isUsable())
                    .put("detail", device.detail()));
            String state = device.isUsable() ? "usable" : "not usable";
            String name = (number == null ? "" : "--device " + number + ", ") + device.name();
            lines.add(Console.format("%-8s %-11s %s: %s", Names.of(device.backend()), state, name, device.detail()));
        }
        console.result(new Report().put("devices", reports), String.join("\n", lines));
    }
}
