export default defineEventHandler(({ path }) => {
  if (path.endsWith("-refused")) throw createError({ statusCode: 401, message: "Sign in first" });
});
