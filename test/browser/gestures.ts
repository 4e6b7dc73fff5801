export async function centreOf(locator) {
  const {x, y, width, height} = await locator.boundingBox();
  return {x: x + width / 2, y: y + height / 2};
}

export const buttonIn = (scope, name) => scope.getByRole("button", {name, exact: true});
