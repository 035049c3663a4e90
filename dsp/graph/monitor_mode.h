/* The monitor mode chooses what the headphones play while the loudspeakers play. See monitor.h. */
#pragma once

typedef enum {
    MONITOR_OFF,
    MONITOR_SPEAKERS,
    MONITOR_SOURCES,
} MonitorMode;
