export default defineNuxtConfig({
  telemetry: false,
  devtools: { enabled: false },
  routeRules: {
    "/reset/t0ps3cret-in-browser": { ssr: false },
    "/reset/t0ps3cret-cached": { swr: 600 },
  },
});
