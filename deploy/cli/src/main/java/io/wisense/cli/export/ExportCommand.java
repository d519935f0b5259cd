package io.wisense.cli.export;

import io.wisense.Internal;
import picocli.CommandLine.Command;

/** Holds one subcommand for each system that can be sent to. */
@Internal
@Command(
    name = "export",
    description = "Send to a care record, or to Home Assistant.",
    subcommands = {FhirCommand.class, MqttCommand.class})
public final class ExportCommand {}
