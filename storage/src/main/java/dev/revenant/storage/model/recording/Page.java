package dev.revenant.storage.model.recording;

import java.util.List;

/** Some rows of a long list, and the length of that list. */
public record Page<T>(List<T> rows, long total) {}
