#pragma once

/* What the headphones play beside loudspeakers. */
typedef enum {
    MONITOR_OFF,
    MONITOR_SPEAKERS,
    MONITOR_SOURCES,
} MonitorMode;
