export const NETWORK_MODES = ['online', 'slow', 'lie-fi', 'offline'] as const;

export type NetworkMode = (typeof NETWORK_MODES)[number];
