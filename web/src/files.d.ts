declare module '*.surflet' {
  const text: string;
  export default text;
}
