// Nuxt's server takes every page for the route `/**`. Only the application knows better.
export default defineNuxtPlugin(() => {
  useRequestEvent().context.pageRoute = useRoute().matched.at(-1)?.path;
});
