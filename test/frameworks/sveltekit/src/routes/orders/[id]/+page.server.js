export async function load({ fetch, params }) {
  const { ok } = await fetch(`/api/orders/${params.id}`);
  return { ok };
}
